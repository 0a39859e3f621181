/** Generates the published suite. Internal. */
@NullMarked
package org.prepago.tools.vectors.suite;

import org.jspecify.annotations.NullMarked;
