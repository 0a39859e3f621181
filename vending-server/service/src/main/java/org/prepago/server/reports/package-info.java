/** Reads the books, and changes nothing: reports, comparisons of tariffs and calculations. Internal. */
@NullMarked
package org.prepago.server.reports;

import org.jspecify.annotations.NullMarked;
