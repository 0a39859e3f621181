/** The commands that make, explain and check tokens. Internal. */
@NullMarked
package org.prepago.tools.cli.token;

import org.jspecify.annotations.NullMarked;
