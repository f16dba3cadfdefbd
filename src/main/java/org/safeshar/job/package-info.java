/** The pipeline from inputs to a report. */
@NullMarked
package org.safeshar.job;

import org.jspecify.annotations.NullMarked;
