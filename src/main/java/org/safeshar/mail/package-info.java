/** Holds a mail message, and copies it with the headers that say what it holds. */
package org.safeshar.mail;
