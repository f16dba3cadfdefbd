/** The milter: the only code that touches a socket, and it only listens. */
package org.safeshar.cli.milter;
