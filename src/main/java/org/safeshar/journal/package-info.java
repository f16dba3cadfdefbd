/** The running record of a job, from which its report is made. */
package org.safeshar.journal;
