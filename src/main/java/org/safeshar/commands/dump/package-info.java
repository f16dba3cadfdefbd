/** Utilities that show bytes as numbers. */
package org.safeshar.commands.dump;
