/** The interpreter: expansion, redirection, control flow and the special built-ins. */
package org.safeshar.shell;
