/** Finds uuencoded files outside scripts, and joins those that were split over messages. */
@NullMarked
package org.safeshar.outline.bare;

import org.jspecify.annotations.NullMarked;
