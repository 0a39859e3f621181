/** Answers the questions of someone who watches the whole utility. Internal. */
@NullMarked
package org.prepago.server.reports.overview;

import org.jspecify.annotations.NullMarked;
