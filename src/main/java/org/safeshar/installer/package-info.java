/** Finds the packed data that a script carries, what the script says of it, and opens it. */
package org.safeshar.installer;
