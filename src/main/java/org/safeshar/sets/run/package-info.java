/** Runs the parts of sets in one workspace, across the gaps that they have. */
package org.safeshar.sets.run;
