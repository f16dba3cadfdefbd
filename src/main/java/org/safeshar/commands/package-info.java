/** The closed set of utilities that an archive can run, each working in process and on bytes. */
package org.safeshar.commands;
