/** Drives a fleet of meters against a server, and reconciles the two. Internal. */
@NullMarked
package org.prepago.tools.lab.fleet;

import org.jspecify.annotations.NullMarked;
