/** The grammar, and the tree that it gives. */
package org.safeshar.syntax;
