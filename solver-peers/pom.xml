<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.resolvent</groupId>
    <artifactId>resolvent</artifactId>
    <version>2.0.0</version>
  </parent>
  <artifactId>solver-peers</artifactId>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <maven.install.skip>true</maven.install.skip>
    <native.platform>linux-x86_64</native.platform>
    <openblas.version>0.3.31-1.5.13</openblas.version>
  </properties>

  <dependencies>
    <dependency><groupId>io.resolvent</groupId><artifactId>solver-bench</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.bytedeco</groupId><artifactId>openblas</artifactId><version>${openblas.version}</version></dependency>
    <dependency><groupId>org.bytedeco</groupId><artifactId>openblas</artifactId><version>${openblas.version}</version><classifier>${native.platform}</classifier></dependency>
    <dependency><groupId>org.bytedeco</groupId><artifactId>javacpp</artifactId><version>1.5.13</version><classifier>${native.platform}</classifier></dependency>
    <dependency><groupId>dev.ludovic.netlib</groupId><artifactId>blas</artifactId><version>3.0.4</version></dependency>
    <dependency><groupId>org.ejml</groupId><artifactId>ejml-ddense</artifactId><version>0.46.1</version></dependency>
    <dependency><groupId>org.ojalgo</groupId><artifactId>ojalgo</artifactId><version>55.1.0</version></dependency>
    <dependency>
      <groupId>com.google.ortools</groupId><artifactId>ortools-java</artifactId><version>9.15.6755</version>
      <exclusions>
        <exclusion><groupId>com.google.ortools</groupId><artifactId>ortools-darwin-x86-64</artifactId></exclusion>
        <exclusion><groupId>com.google.ortools</groupId><artifactId>ortools-win32-x86-64</artifactId></exclusion>
        <exclusion><groupId>com.google.ortools</groupId><artifactId>ortools-darwin-aarch64</artifactId></exclusion>
        <exclusion><groupId>com.google.ortools</groupId><artifactId>ortools-linux-aarch64</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency><groupId>de.bwaldvogel</groupId><artifactId>liblinear</artifactId><version>2.44</version></dependency>
    <dependency><groupId>org.tribuo</groupId><artifactId>tribuo-regression-slm</artifactId><version>4.3.2</version></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>shade</goal></goals>
            <configuration>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <outputFile>${project.build.directory}/peers.jar</outputFile>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>org.openjdk.jmh.Main</mainClass>
                  <manifestEntries><Multi-Release>true</Multi-Release></manifestEntries>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer"><resource>META-INF/BenchmarkList</resource></transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer"><resource>META-INF/CompilerHints</resource></transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
