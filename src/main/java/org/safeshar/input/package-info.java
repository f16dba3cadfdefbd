/** Takes the wrappers off what the user gave. */
@NullMarked
package org.safeshar.input;

import org.jspecify.annotations.NullMarked;
