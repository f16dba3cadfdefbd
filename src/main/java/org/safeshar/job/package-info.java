/** The pipeline from inputs to a report. */
package org.safeshar.job;
