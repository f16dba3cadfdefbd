/** Utilities that work on their arguments alone. */
package org.safeshar.commands.basic;
