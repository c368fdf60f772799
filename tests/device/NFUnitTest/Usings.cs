// The desktop test projects import MSTest's namespace in the same way, so a test's source names neither framework.
global using nanoFramework.TestFramework;
global using SolarEdge.Testing;
