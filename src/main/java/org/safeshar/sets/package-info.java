/** Groups the scripts of a job into sets, puts each set in order, and tells what is missing. */
package org.safeshar.sets;
