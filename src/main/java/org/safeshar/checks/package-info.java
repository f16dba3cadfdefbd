/** Follows measured values to where they are compared, and knows which bytes each check covered. */
package org.safeshar.checks;
