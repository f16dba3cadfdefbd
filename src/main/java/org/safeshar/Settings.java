package org.safeshar;

import org.safeshar.model.Limit;
import org.safeshar.model.Limits;

/**
 * The options that change what reading an archive gives.
 *
 * @param limits what one job may use
 * @param overwrite whether scripts are passed {@code -c}
 * @param allowSensitive whether names such as {@code .git} may be written
 * @param stripComponents how many leading components each path loses
 */
record Settings(Limits limits, boolean overwrite, boolean allowSensitive, int stripComponents) {
  /** Returns the settings for one of several jobs that together should cost no more than one. */
  Settings sharedBy(int jobs) {
    Limits share =
        limits
            .with(Limit.STEPS, limits.get(Limit.STEPS) / jobs)
            .with(Limit.OUTPUT, limits.get(Limit.OUTPUT) / jobs);
    return new Settings(share, overwrite, allowSensitive, stripComponents);
  }
}
