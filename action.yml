name: Resolvent performance gate
description: Times a project's JMH benchmarks against a baseline commit, and keeps one comment on the pull request up to date.

inputs:
  baseline:
    description: The git reference to time against. On a pull request, HEAD^1 is the branch that it would be merged into.
    default: HEAD^1
  arguments:
    description: More arguments for `check`, quoted as for a shell. Nothing in them is expanded.
    default: ''
  working-directory:
    description: The folder of the project.
    default: .
  shard:
    description: I/N, to time one part of N. Its results are kept for a later job that sets `merge`.
    default: ''
  merge:
    description: Set to true to join the shards' results and give the verdict, instead of timing.
    default: 'false'
  cache-only:
    description: Set to true, with HEAD as the baseline on a push to the main branch, to save the build that every pull request then starts from.
    default: 'false'
  name:
    description: Tells several gates in one repository apart. Each has its own comment.
    default: gate
  jar:
    description: A released Resolvent jar. Without it, one is built from this action's sources and cached.
    default: ''
  token:
    description: For the comment, which needs `pull-requests` permission to write. Empty for no comment.
    default: ${{ github.token }}

outputs:
  status:
    description: The exit status of `check`. 0 is no regression, 1 a regression, 2 a failed build, and 3 undecided.
    value: ${{ steps.check.outputs.status }}

runs:
  using: composite
  steps:
    - id: prepare
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      run: python3 "$GITHUB_ACTION_PATH/scripts/gate-action" prepare
      env:
        BASELINE: ${{ inputs.baseline }}
        MERGE: ${{ inputs.merge }}
        NAME: ${{ inputs.name }}
        SHARD: ${{ inputs.shard }}
    - id: cache
      uses: actions/cache/restore@v5
      with:
        path: ${{ steps.prepare.outputs.cache }}
        key: ${{ steps.prepare.outputs.key }}
    - if: inputs.jar == ''
      id: jar
      uses: actions/cache/restore@v5
      with:
        path: ${{ steps.prepare.outputs.jars }}
        key: ${{ steps.prepare.outputs.jar_key }}
    - if: inputs.merge == 'true'
      uses: actions/download-artifact@v8
      with:
        pattern: ${{ steps.prepare.outputs.artifact }}
        path: ${{ steps.prepare.outputs.folder }}/shards
    - id: check
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      run: python3 "$GITHUB_ACTION_PATH/scripts/gate-action" check
      env:
        ARGUMENTS: ${{ inputs.arguments }}
        BASELINE: ${{ steps.prepare.outputs.baseline }}
        CACHE_ONLY: ${{ inputs.cache-only }}
        FOLDER: ${{ steps.prepare.outputs.folder }}
        JAR: ${{ inputs.jar }}
        MERGE: ${{ inputs.merge }}
        SHARD: ${{ inputs.shard }}
    # The caches are saved before the verdict, since a job that fails would not save them.
    - if: inputs.jar == '' && steps.jar.outputs.cache-hit != 'true' && steps.check.outputs.status != '2'
      uses: actions/cache/save@v5
      with:
        path: ${{ steps.prepare.outputs.jars }}
        key: ${{ steps.prepare.outputs.jar_key }}
    - if: steps.cache.outputs.cache-hit != 'true' && steps.check.outputs.status != '2' && inputs.merge != 'true'
      uses: actions/cache/save@v5
      with:
        path: ${{ steps.prepare.outputs.cache }}
        key: ${{ steps.prepare.outputs.key }}
    - if: inputs.shard != ''
      uses: actions/upload-artifact@v7
      with:
        name: ${{ steps.prepare.outputs.artifact }}
        path: ${{ steps.prepare.outputs.folder }}/report
        overwrite: true
    - if: inputs.shard == '' && inputs.cache-only != 'true'
      shell: bash
      run: python3 "$GITHUB_ACTION_PATH/scripts/gate-action" publish
      env:
        FOLDER: ${{ steps.prepare.outputs.folder }}
        NAME: ${{ inputs.name }}
        STATUS: ${{ steps.check.outputs.status }}
        TOKEN: ${{ inputs.token }}
