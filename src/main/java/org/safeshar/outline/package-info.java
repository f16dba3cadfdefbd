/** Says what each stretch of a text is. All guessing about shell and prose is here. */
package org.safeshar.outline;
