/** The make-believe host, and the record of what a script does to it. */
package org.safeshar.machine;
