/** What the commands share: logging, and options of common kinds. Internal. */
@NullMarked
package org.prepago.tools.cli;

import org.jspecify.annotations.NullMarked;
