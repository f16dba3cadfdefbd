package org.safeshar;

import org.safeshar.model.Limits;

/**
 * The options that change what reading an archive gives.
 *
 * @param limits what one job may use
 * @param overwrite whether scripts are passed {@code -c}
 * @param allowSensitive whether names such as {@code .git} may be written
 * @param stripComponents how many leading components each path loses
 */
record Settings(Limits limits, boolean overwrite, boolean allowSensitive, int stripComponents) {}
