/** Immutable byte content, and the budget that everything a job does is charged to. */
package org.safeshar.bytes;
