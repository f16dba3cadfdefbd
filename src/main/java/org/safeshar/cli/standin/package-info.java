/** The stand-ins for unshar and uudecode. */
package org.safeshar.cli.standin;
