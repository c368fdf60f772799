// Compiled into both libraries' device builds, whose tests are all in the one assembly that the test launcher loads.
[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("NFUnitTest")]
[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Benchmark")]
