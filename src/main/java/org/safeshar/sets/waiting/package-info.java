/** Keeps incomplete sets until their other parts arrive. */
package org.safeshar.sets.waiting;
