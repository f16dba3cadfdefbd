/** The awk that archives use. */
package org.safeshar.commands.awk;
