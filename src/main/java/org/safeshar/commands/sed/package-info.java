/** The stream editor. */
package org.safeshar.commands.sed;
