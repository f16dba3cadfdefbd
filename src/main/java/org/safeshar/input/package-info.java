/** Takes the wrappers off what the user gave. */
package org.safeshar.input;
