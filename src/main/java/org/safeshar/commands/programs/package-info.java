/** Utilities that look for other programs or start them. */
package org.safeshar.commands.programs;
