/** Utilities that filter text. */
package org.safeshar.commands.text;
