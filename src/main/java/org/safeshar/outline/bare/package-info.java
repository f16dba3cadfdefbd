/** Finds uuencoded files outside scripts, and joins those that were split over messages. */
package org.safeshar.outline.bare;
