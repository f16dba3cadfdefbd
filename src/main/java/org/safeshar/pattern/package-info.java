/** Globs and regular expressions over bytes, charged to the budget while they match. */
package org.safeshar.pattern;
