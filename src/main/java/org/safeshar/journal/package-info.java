/** The running record of a job, from which its report is made. */
@NullMarked
package org.safeshar.journal;

import org.jspecify.annotations.NullMarked;
