/** The regions of a text, and the search for packed and encoded data among them. */
package org.safeshar.outline.data;
