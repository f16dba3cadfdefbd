/** The run from which the launcher makes its class-data archive. */
package org.safeshar.cli.training;
