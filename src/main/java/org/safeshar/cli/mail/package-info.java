/** The mail filter. */
package org.safeshar.cli.mail;
