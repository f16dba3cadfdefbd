/** The run from which the launcher makes its class-data archive. */
@NullMarked
package org.safeshar.cli.training;

import org.jspecify.annotations.NullMarked;
