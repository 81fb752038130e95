package io.resolvent.tests;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;

/** The product's own classes, as ArchUnit reads them. */
public final class Product {
    public static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(place -> !place.contains("/resolvent/tests/") && !place.contains("/jmh_generated/"))
            .importPackages("io.resolvent");

    private Product() {}
}
