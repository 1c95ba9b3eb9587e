# For conda and Binder. A test keeps this in agreement with pyproject.toml.
name: mottools
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - anywidget>=0.9,<1
  - cloudpickle>=3,<4
  - defusedxml>=0.7.1
  - ipywidgets>=7.7.1,<9
  - jupyterlab>=4.4,<5
  - matplotlib>=3.9,<4
  - nbval>=0.11,<0.12
  - networkx>=3
  - numpy>=2,<3
  - openpyxl>=3.1.5,<4
  - pandas>=2.2.2,<4
  - pytest>=8
  - pytest-xdist>=3.6
  - pyyaml>=6
  - tqdm>=4.66,<5
  - xlrd>=2.0.1,<3
  - pip
  - pip:
      - highspy>=1.11,<2
      - jupyterlab-slideshow>=0.3.4,<0.4
      - moocore>=0.3.2,<1
      - pylmcf>=1.3,<2
      - python-calamine>=0.5,<1
      - playwright>=1.50
      - -e .
