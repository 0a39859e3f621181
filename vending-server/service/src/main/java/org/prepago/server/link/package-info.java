/** Stores what meters report, and carries out what operators tell them. Internal. */
@NullMarked
package org.prepago.server.link;

import org.jspecify.annotations.NullMarked;
