/** Classes that are put on the class path of another project's JMH jar. They may use only the JDK and the parts of JMH that old versions have, and may have no nested classes. */
@NullMarked
package io.resolvent.bench.gate.guest;

import org.jspecify.annotations.NullMarked;
