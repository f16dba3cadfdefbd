/** Utilities that measure and compare, and so make up checks. */
package org.safeshar.commands.measure;
