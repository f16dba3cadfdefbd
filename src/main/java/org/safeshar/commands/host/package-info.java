/** Utilities that describe the make-believe machine or its terminal. */
package org.safeshar.commands.host;
