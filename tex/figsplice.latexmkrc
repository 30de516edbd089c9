# Lets latexmk draw figsplice's figures without shell escape.
# Use it with `latexmk -r figsplice.latexmkrc`, or paste it into a latexmkrc.
#
# latexmk reads this as part of its own program, so it has no package of its own.
## no critic (Modules::RequireExplicitPackage, Modules::RequireEndWithOne)
## no critic (TestingAndDebugging::RequireUseStrict, TestingAndDebugging::RequireUseWarnings)

# The braces keep `use strict` from reaching the settings that follow in the same file.
{
    use strict;
    use warnings;

    # figsplice.sty lists the figures it lacks in JOB.fsjob. The program draws them
    # and changes JOB.fsdone, which makes latexmk typeset again.
    sub figsplice_update {
        my ($job) = @_;
        my $status = system 'figsplice', 'tex', 'update', q{--}, "$job.fsjob";
        if ( $status < 0 ) {
            warn "The figsplice program was not found. Install it and put it on the PATH.\n";
        }
        return $status;
    }

    add_cus_dep( 'fsjob', 'fsdone', 0, 'figsplice_update' );

    # latexmk takes a file for unchanged if it keeps its size and the second of its
    # date, unless it is told to doubt that second. A quick run can rewrite these two
    # files so, and the figure would stay undrawn.
    if ( defined &fdb_get && defined &get_time_size ) {
        my $state_of = \&fdb_get;
        no warnings 'redefine';    ## no critic (TestingAndDebugging::ProhibitNoWarnings)
        *fdb_get = sub {
            my ( $file, @rest ) = @_;
            if ( $file =~ /[.]fs(?:job|done)\z/xms ) {
                ( $rest[0] ) = get_time_size($file);
            }
            return $state_of->( $file, @rest );
        };
    }
}
