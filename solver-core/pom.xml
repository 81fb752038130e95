<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.resolvent</groupId>
    <artifactId>resolvent</artifactId>
    <version>2.0.0</version>
  </parent>
  <artifactId>solver-core</artifactId>

  <properties>
    <!-- javac cannot combine a release with an incubator module. -->
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
            <!-- Linking the first indy string concatenation costs a cold solve some 20 ms. -->
            <arg>-XDstringConcat=inline</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries><Automatic-Module-Name>io.resolvent</Automatic-Module-Name></manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>release</id>
      <activation>
        <property><name>!quick</name></property>
      </activation>
      <build>
        <plugins>
          <plugin><artifactId>maven-source-plugin</artifactId></plugin>
          <plugin><artifactId>maven-javadoc-plugin</artifactId></plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
