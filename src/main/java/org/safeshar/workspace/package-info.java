/** The archive's private file tree, and the only place where a path is resolved and judged. */
package org.safeshar.workspace;
