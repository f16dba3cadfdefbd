/** Decides the verdict and the exit code. */
package org.safeshar.verdict;
