/** The operators' commands, most of which are declared in tasks.yaml. Internal. */
@NullMarked
package org.prepago.tools.cli.counter.office;

import org.jspecify.annotations.NullMarked;
