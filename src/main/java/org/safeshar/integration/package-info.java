/** Adapters for Apache Tika and Apache Commons Compress. */
@NullMarked
package org.safeshar.integration;

import org.jspecify.annotations.NullMarked;
