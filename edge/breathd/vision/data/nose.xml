<?xml version="1.0"?>
<!-- The nose cascade of breathd (Apache-2.0), made by training/. Trained on drawn faces, on portraits of members of the US Congress (US Government Printing Office, through unitedstates/images; public domain; model-labelled), on DeBruine (2016), Young adult composite faces, doi:10.6084/m9.figshare.4055130.v1 (CC BY), and on sign-language clips from intel-iot-devkit/sample-videos (CC BY 4.0). -->
<opencv_storage>
<cascade type_id="opencv-cascade-classifier">
<stageType>BOOST</stageType><featureType>HAAR</featureType><height>15</height><width>18</width>
<featureParams><maxCatCount>0</maxCatCount></featureParams><stageNum>6</stageNum>
<stages>
<_><stageThreshold>-7.490721e-01</stageThreshold><weakClassifiers>
<_><internalNodes>0 -1 0 -2.089184e-01</internalNodes><leafValues>6.421383e-01 -6.200532e-01</leafValues></_>
<_><internalNodes>0 -1 1 5.958099e-02</internalNodes><leafValues>1.763846e-01 -7.860018e-01</leafValues></_>
<_><internalNodes>0 -1 2 1.911924e-03</internalNodes><leafValues>2.083888e-01 -6.225115e-01</leafValues></_>
<_><internalNodes>0 -1 3 -1.750490e-02</internalNodes><leafValues>-6.173025e-01 1.673756e-01</leafValues></_>
<_><internalNodes>0 -1 4 -1.742235e-02</internalNodes><leafValues>-7.417468e-01 9.147796e-02</leafValues></_>
<_><internalNodes>0 -1 5 2.045589e-03</internalNodes><leafValues>-3.380433e-01 2.233529e-01</leafValues></_>
<_><internalNodes>0 -1 6 4.079387e-02</internalNodes><leafValues>-1.768074e-01 3.979968e-01</leafValues></_>
<_><internalNodes>0 -1 7 8.319185e-03</internalNodes><leafValues>1.298870e-01 -5.696499e-01</leafValues></_>
</weakClassifiers></_>
<_><stageThreshold>-9.017071e-01</stageThreshold><weakClassifiers>
<_><internalNodes>0 -1 8 -2.756255e-01</internalNodes><leafValues>4.587363e-01 -4.432981e-01</leafValues></_>
<_><internalNodes>0 -1 9 -1.758587e-04</internalNodes><leafValues>1.986563e-01 -4.703570e-01</leafValues></_>
<_><internalNodes>0 -1 10 1.051403e-03</internalNodes><leafValues>-3.890507e-01 2.072024e-01</leafValues></_>
<_><internalNodes>0 -1 11 -9.767067e-04</internalNodes><leafValues>1.488882e-01 -4.799081e-01</leafValues></_>
<_><internalNodes>0 -1 12 6.004065e-02</internalNodes><leafValues>-1.510768e-01 4.423580e-01</leafValues></_>
<_><internalNodes>0 -1 13 2.899297e-02</internalNodes><leafValues>9.197413e-02 -7.644602e-01</leafValues></_>
<_><internalNodes>0 -1 14 8.797181e-03</internalNodes><leafValues>6.702463e-02 -7.535530e-01</leafValues></_>
<_><internalNodes>0 -1 15 3.927625e-03</internalNodes><leafValues>-2.794179e-01 1.692139e-01</leafValues></_>
<_><internalNodes>0 -1 16 -5.306268e-02</internalNodes><leafValues>4.558767e-01 -1.098632e-01</leafValues></_>
<_><internalNodes>0 -1 17 -6.421128e-04</internalNodes><leafValues>1.799904e-01 -2.793363e-01</leafValues></_>
<_><internalNodes>0 -1 18 -1.416064e-02</internalNodes><leafValues>1.829497e-01 -2.648932e-01</leafValues></_>
<_><internalNodes>0 -1 14 -6.385916e-03</internalNodes><leafValues>-5.600940e-01 7.851114e-02</leafValues></_>
<_><internalNodes>0 -1 20 1.916065e-02</internalNodes><leafValues>7.271301e-02 -5.222352e-01</leafValues></_>
<_><internalNodes>0 -1 21 2.230561e-02</internalNodes><leafValues>9.135051e-02 -4.508587e-01</leafValues></_>
<_><internalNodes>0 -1 22 -1.293331e-02</internalNodes><leafValues>-4.248342e-01 9.067649e-02</leafValues></_>
<_><internalNodes>0 -1 23 1.221328e-02</internalNodes><leafValues>-1.995481e-01 2.021850e-01</leafValues></_>
</weakClassifiers></_>
<_><stageThreshold>-8.530173e-01</stageThreshold><weakClassifiers>
<_><internalNodes>0 -1 24 9.891337e-03</internalNodes><leafValues>-4.798656e-01 2.712316e-01</leafValues></_>
<_><internalNodes>0 -1 25 -3.765776e-02</internalNodes><leafValues>2.054427e-01 -4.849585e-01</leafValues></_>
<_><internalNodes>0 -1 26 7.640983e-02</internalNodes><leafValues>-2.238120e-01 2.815260e-01</leafValues></_>
<_><internalNodes>0 -1 27 -3.364395e-02</internalNodes><leafValues>-6.569449e-01 8.072875e-02</leafValues></_>
<_><internalNodes>0 -1 28 2.874750e-03</internalNodes><leafValues>1.025423e-01 -4.734554e-01</leafValues></_>
<_><internalNodes>0 -1 29 -3.536401e-03</internalNodes><leafValues>-4.832336e-01 9.846540e-02</leafValues></_>
<_><internalNodes>0 -1 30 -5.817999e-04</internalNodes><leafValues>9.256540e-02 -5.101781e-01</leafValues></_>
<_><internalNodes>0 -1 31 1.531021e-03</internalNodes><leafValues>1.012243e-01 -4.438227e-01</leafValues></_>
<_><internalNodes>0 -1 32 4.223519e-02</internalNodes><leafValues>5.248895e-02 -7.355672e-01</leafValues></_>
<_><internalNodes>0 -1 33 -1.149374e-02</internalNodes><leafValues>-5.045636e-01 6.987560e-02</leafValues></_>
<_><internalNodes>0 -1 34 -1.400219e-02</internalNodes><leafValues>-6.323610e-01 5.185086e-02</leafValues></_>
<_><internalNodes>0 -1 35 -5.525697e-02</internalNodes><leafValues>4.468452e-01 -8.305649e-02</leafValues></_>
<_><internalNodes>0 -1 36 -7.698215e-03</internalNodes><leafValues>3.026161e-01 -1.360449e-01</leafValues></_>
<_><internalNodes>0 -1 37 -1.309013e-02</internalNodes><leafValues>-6.430966e-01 5.533926e-02</leafValues></_>
<_><internalNodes>0 -1 38 5.141185e-02</internalNodes><leafValues>2.555836e-02 -8.651074e-01</leafValues></_>
<_><internalNodes>0 -1 39 4.133561e-04</internalNodes><leafValues>7.679715e-02 -3.224393e-01</leafValues></_>
<_><internalNodes>0 -1 40 2.390951e-02</internalNodes><leafValues>5.882604e-02 -4.390175e-01</leafValues></_>
<_><internalNodes>0 -1 41 -4.619990e-02</internalNodes><leafValues>1.461432e-01 -2.180138e-01</leafValues></_>
<_><internalNodes>0 -1 42 3.064080e-02</internalNodes><leafValues>-6.174255e-02 4.221997e-01</leafValues></_>
<_><internalNodes>0 -1 43 -7.502536e-02</internalNodes><leafValues>-3.059984e-01 8.543508e-02</leafValues></_>
<_><internalNodes>0 -1 44 4.713939e-02</internalNodes><leafValues>2.870456e-02 -8.226423e-01</leafValues></_>
<_><internalNodes>0 -1 45 1.648021e-02</internalNodes><leafValues>3.265859e-02 -6.336829e-01</leafValues></_>
<_><internalNodes>0 -1 46 -4.697265e-02</internalNodes><leafValues>2.791473e-01 -8.109674e-02</leafValues></_>
<_><internalNodes>0 -1 47 -5.323815e-02</internalNodes><leafValues>-4.501108e-01 4.932690e-02</leafValues></_>
<_><internalNodes>0 -1 48 4.102704e-03</internalNodes><leafValues>-1.384698e-01 1.837815e-01</leafValues></_>
<_><internalNodes>0 -1 49 1.089415e-02</internalNodes><leafValues>6.210757e-02 -3.446843e-01</leafValues></_>
<_><internalNodes>0 -1 50 -2.692007e-02</internalNodes><leafValues>2.315146e-01 -9.410844e-02</leafValues></_>
<_><internalNodes>0 -1 51 -9.550094e-02</internalNodes><leafValues>-3.993952e-01 4.876894e-02</leafValues></_>
</weakClassifiers></_>
<_><stageThreshold>-8.829429e-01</stageThreshold><weakClassifiers>
<_><internalNodes>0 -1 52 -7.555743e-02</internalNodes><leafValues>2.049229e-01 -3.768080e-01</leafValues></_>
<_><internalNodes>0 -1 53 -3.688985e-02</internalNodes><leafValues>1.974295e-01 -2.947137e-01</leafValues></_>
<_><internalNodes>0 -1 54 -2.248507e-02</internalNodes><leafValues>2.343100e-01 -2.383555e-01</leafValues></_>
<_><internalNodes>0 -1 55 1.244841e-01</internalNodes><leafValues>-1.031604e-01 4.547538e-01</leafValues></_>
<_><internalNodes>0 -1 56 3.291252e-03</internalNodes><leafValues>-2.115477e-01 1.751511e-01</leafValues></_>
<_><internalNodes>0 -1 57 1.224048e-03</internalNodes><leafValues>-3.146560e-01 1.146059e-01</leafValues></_>
<_><internalNodes>0 -1 58 -1.755589e-03</internalNodes><leafValues>1.164512e-01 -2.981736e-01</leafValues></_>
<_><internalNodes>0 -1 59 -4.810357e-02</internalNodes><leafValues>-3.732734e-01 9.729819e-02</leafValues></_>
<_><internalNodes>0 -1 38 2.929009e-02</internalNodes><leafValues>4.954449e-02 -6.350687e-01</leafValues></_>
<_><internalNodes>0 -1 61 1.616739e-02</internalNodes><leafValues>4.972905e-02 -5.798510e-01</leafValues></_>
<_><internalNodes>0 -1 62 -1.690252e-02</internalNodes><leafValues>1.318622e-01 -2.595654e-01</leafValues></_>
<_><internalNodes>0 -1 63 1.353339e-02</internalNodes><leafValues>-8.489547e-02 3.321747e-01</leafValues></_>
<_><internalNodes>0 -1 31 2.396619e-03</internalNodes><leafValues>6.324852e-02 -4.515663e-01</leafValues></_>
<_><internalNodes>0 -1 65 -7.926949e-03</internalNodes><leafValues>-4.388379e-01 5.166915e-02</leafValues></_>
<_><internalNodes>0 -1 66 -4.162318e-03</internalNodes><leafValues>-3.140947e-01 8.004213e-02</leafValues></_>
<_><internalNodes>0 -1 67 -5.929708e-02</internalNodes><leafValues>-5.531246e-01 4.264808e-02</leafValues></_>
<_><internalNodes>0 -1 68 4.937600e-03</internalNodes><leafValues>8.382813e-02 -2.691764e-01</leafValues></_>
<_><internalNodes>0 -1 69 -1.702047e-02</internalNodes><leafValues>-5.363319e-01 3.802980e-02</leafValues></_>
<_><internalNodes>0 -1 70 6.230267e-02</internalNodes><leafValues>2.540517e-02 -6.814906e-01</leafValues></_>
<_><internalNodes>0 -1 71 -2.262368e-03</internalNodes><leafValues>-3.038354e-01 6.060086e-02</leafValues></_>
<_><internalNodes>0 -1 72 3.332929e-02</internalNodes><leafValues>-5.087093e-02 4.562258e-01</leafValues></_>
<_><internalNodes>0 -1 73 3.816315e-02</internalNodes><leafValues>3.007799e-02 -7.092035e-01</leafValues></_>
<_><internalNodes>0 -1 74 -1.706740e-02</internalNodes><leafValues>-6.662199e-01 2.026571e-02</leafValues></_>
<_><internalNodes>0 -1 75 8.059314e-03</internalNodes><leafValues>-1.669430e-01 1.024219e-01</leafValues></_>
<_><internalNodes>0 -1 76 -3.097625e-02</internalNodes><leafValues>-5.324357e-01 3.671208e-02</leafValues></_>
<_><internalNodes>0 -1 77 -3.361871e-02</internalNodes><leafValues>2.919248e-01 -5.304484e-02</leafValues></_>
<_><internalNodes>0 -1 78 9.749243e-02</internalNodes><leafValues>2.400981e-02 -6.417942e-01</leafValues></_>
<_><internalNodes>0 -1 79 -2.363858e-02</internalNodes><leafValues>1.829837e-01 -8.189036e-02</leafValues></_>
<_><internalNodes>0 -1 80 4.507525e-02</internalNodes><leafValues>4.600360e-02 -3.366549e-01</leafValues></_>
<_><internalNodes>0 -1 81 9.720783e-03</internalNodes><leafValues>-1.532021e-01 1.083341e-01</leafValues></_>
<_><internalNodes>0 -1 82 -1.077886e-02</internalNodes><leafValues>-3.522762e-01 4.902473e-02</leafValues></_>
<_><internalNodes>0 -1 83 3.600015e-01</internalNodes><leafValues>-2.439356e-02 6.254391e-01</leafValues></_>
<_><internalNodes>0 -1 84 -2.069094e-01</internalNodes><leafValues>4.469970e-01 -2.894862e-02</leafValues></_>
<_><internalNodes>0 -1 85 -5.173201e-03</internalNodes><leafValues>1.244620e-01 -1.239332e-01</leafValues></_>
<_><internalNodes>0 -1 86 1.845943e-02</internalNodes><leafValues>3.059033e-02 -5.135233e-01</leafValues></_>
<_><internalNodes>0 -1 87 -1.609907e-02</internalNodes><leafValues>1.640849e-01 -8.359578e-02</leafValues></_>
<_><internalNodes>0 -1 88 3.870798e-02</internalNodes><leafValues>5.381741e-02 -2.750438e-01</leafValues></_>
<_><internalNodes>0 -1 89 -7.704100e-03</internalNodes><leafValues>2.586922e-01 -5.131539e-02</leafValues></_>
<_><internalNodes>0 -1 63 -6.946208e-03</internalNodes><leafValues>1.758459e-01 -7.746006e-02</leafValues></_>
<_><internalNodes>0 -1 91 -3.948787e-01</internalNodes><leafValues>2.986203e-01 -4.327168e-02</leafValues></_>
<_><internalNodes>0 -1 92 -1.699663e-02</internalNodes><leafValues>2.201104e-01 -6.998318e-02</leafValues></_>
<_><internalNodes>0 -1 86 -6.032667e-02</internalNodes><leafValues>-4.133833e-01 3.218418e-02</leafValues></_>
<_><internalNodes>0 -1 94 2.898033e-02</internalNodes><leafValues>2.666276e-02 -4.137492e-01</leafValues></_>
<_><internalNodes>0 -1 95 -2.083650e-03</internalNodes><leafValues>-1.077864e-01 1.107733e-01</leafValues></_>
<_><internalNodes>0 -1 96 -3.890731e-03</internalNodes><leafValues>8.387669e-02 -1.405797e-01</leafValues></_>
<_><internalNodes>0 -1 97 2.065508e-01</internalNodes><leafValues>-1.916705e-02 6.414775e-01</leafValues></_>
<_><internalNodes>0 -1 98 -1.752516e-01</internalNodes><leafValues>-5.766362e-01 2.180636e-02</leafValues></_>
<_><internalNodes>0 -1 99 -1.689416e-02</internalNodes><leafValues>-5.834054e-01 1.681880e-02</leafValues></_>
</weakClassifiers></_>
<_><stageThreshold>-9.010150e-01</stageThreshold><weakClassifiers>
<_><internalNodes>0 -1 100 -1.240448e-01</internalNodes><leafValues>1.587050e-01 -4.049104e-01</leafValues></_>
<_><internalNodes>0 -1 101 -2.977244e-03</internalNodes><leafValues>-3.961318e-01 9.042489e-02</leafValues></_>
<_><internalNodes>0 -1 102 -3.839434e-02</internalNodes><leafValues>-3.512414e-01 1.014317e-01</leafValues></_>
<_><internalNodes>0 -1 103 -1.112893e-03</internalNodes><leafValues>-3.774011e-01 8.552404e-02</leafValues></_>
<_><internalNodes>0 -1 104 -1.718726e-02</internalNodes><leafValues>1.696048e-01 -1.838795e-01</leafValues></_>
<_><internalNodes>0 -1 105 -2.607839e-02</internalNodes><leafValues>1.367591e-01 -2.019865e-01</leafValues></_>
<_><internalNodes>0 -1 106 -5.495144e-03</internalNodes><leafValues>1.065488e-01 -2.287656e-01</leafValues></_>
<_><internalNodes>0 -1 107 -7.618255e-03</internalNodes><leafValues>-5.725590e-01 4.034884e-02</leafValues></_>
<_><internalNodes>0 -1 108 8.812380e-03</internalNodes><leafValues>3.773615e-02 -5.157112e-01</leafValues></_>
<_><internalNodes>0 -1 109 8.243822e-03</internalNodes><leafValues>5.615799e-02 -3.520708e-01</leafValues></_>
<_><internalNodes>0 -1 110 -4.557748e-03</internalNodes><leafValues>4.171540e-02 -5.023419e-01</leafValues></_>
<_><internalNodes>0 -1 111 -1.131429e-02</internalNodes><leafValues>2.032591e-01 -1.031995e-01</leafValues></_>
<_><internalNodes>0 -1 112 -7.995464e-03</internalNodes><leafValues>-3.543414e-01 6.386071e-02</leafValues></_>
<_><internalNodes>0 -1 113 -3.242719e-02</internalNodes><leafValues>-3.800831e-01 4.980754e-02</leafValues></_>
<_><internalNodes>0 -1 114 1.001762e-02</internalNodes><leafValues>3.354945e-02 -5.488736e-01</leafValues></_>
<_><internalNodes>0 -1 115 2.693211e-03</internalNodes><leafValues>-1.914550e-01 1.035624e-01</leafValues></_>
<_><internalNodes>0 -1 116 4.255542e-02</internalNodes><leafValues>4.354824e-02 -3.964279e-01</leafValues></_>
<_><internalNodes>0 -1 117 2.611425e-02</internalNodes><leafValues>-6.838717e-02 2.410146e-01</leafValues></_>
<_><internalNodes>0 -1 118 -2.152543e-02</internalNodes><leafValues>-5.336280e-01 3.023252e-02</leafValues></_>
<_><internalNodes>0 -1 119 -3.383463e-02</internalNodes><leafValues>1.530089e-01 -1.141950e-01</leafValues></_>
<_><internalNodes>0 -1 36 1.316801e-02</internalNodes><leafValues>-5.342644e-02 2.640314e-01</leafValues></_>
<_><internalNodes>0 -1 121 -3.938896e-02</internalNodes><leafValues>-5.986838e-01 2.511198e-02</leafValues></_>
<_><internalNodes>0 -1 122 1.380061e-03</internalNodes><leafValues>-1.190465e-01 1.110272e-01</leafValues></_>
<_><internalNodes>0 -1 123 1.188340e-02</internalNodes><leafValues>2.038230e-02 -6.292258e-01</leafValues></_>
<_><internalNodes>0 -1 124 1.096328e-01</internalNodes><leafValues>-2.279823e-02 6.896407e-01</leafValues></_>
<_><internalNodes>0 -1 125 -2.878953e-03</internalNodes><leafValues>1.183997e-01 -1.158092e-01</leafValues></_>
<_><internalNodes>0 -1 126 -4.833630e-03</internalNodes><leafValues>-2.351370e-01 5.836936e-02</leafValues></_>
<_><internalNodes>0 -1 127 9.273347e-03</internalNodes><leafValues>-1.354075e-01 1.044626e-01</leafValues></_>
<_><internalNodes>0 -1 128 3.612447e-02</internalNodes><leafValues>5.261395e-02 -2.867136e-01</leafValues></_>
<_><internalNodes>0 -1 129 1.156370e-01</internalNodes><leafValues>1.961309e-02 -5.845914e-01</leafValues></_>
<_><internalNodes>0 -1 130 -1.497766e-01</internalNodes><leafValues>-4.961246e-01 2.350734e-02</leafValues></_>
<_><internalNodes>0 -1 131 -1.639570e-01</internalNodes><leafValues>-3.433930e-01 3.399521e-02</leafValues></_>
<_><internalNodes>0 -1 132 -1.705029e-03</internalNodes><leafValues>-2.519780e-01 5.185386e-02</leafValues></_>
<_><internalNodes>0 -1 133 -8.799546e-02</internalNodes><leafValues>-5.672777e-01 1.904392e-02</leafValues></_>
<_><internalNodes>0 -1 134 7.193811e-03</internalNodes><leafValues>2.846656e-02 -3.630372e-01</leafValues></_>
<_><internalNodes>0 -1 135 -6.875699e-02</internalNodes><leafValues>-5.808403e-01 1.729670e-02</leafValues></_>
<_><internalNodes>0 -1 136 -1.540307e-02</internalNodes><leafValues>-5.470496e-01 1.719608e-02</leafValues></_>
<_><internalNodes>0 -1 137 -6.720653e-03</internalNodes><leafValues>9.778313e-02 -1.005546e-01</leafValues></_>
<_><internalNodes>0 -1 138 -8.725221e-02</internalNodes><leafValues>-4.469577e-01 2.711078e-02</leafValues></_>
<_><internalNodes>0 -1 139 2.888498e-02</internalNodes><leafValues>-2.330591e-02 4.224181e-01</leafValues></_>
<_><internalNodes>0 -1 125 4.417986e-03</internalNodes><leafValues>3.038022e-02 -3.421634e-01</leafValues></_>
<_><internalNodes>0 -1 141 3.938070e-02</internalNodes><leafValues>-1.669105e-02 5.551609e-01</leafValues></_>
<_><internalNodes>0 -1 142 -4.575077e-02</internalNodes><leafValues>1.790568e-01 -4.825902e-02</leafValues></_>
<_><internalNodes>0 -1 143 -3.468207e-03</internalNodes><leafValues>5.362859e-02 -1.760955e-01</leafValues></_>
<_><internalNodes>0 -1 144 1.889540e-02</internalNodes><leafValues>-8.483035e-02 1.317736e-01</leafValues></_>
<_><internalNodes>0 -1 145 -2.761988e-02</internalNodes><leafValues>-5.501033e-01 1.685343e-02</leafValues></_>
<_><internalNodes>0 -1 146 1.314023e-02</internalNodes><leafValues>1.327597e-02 -5.673355e-01</leafValues></_>
<_><internalNodes>0 -1 147 -6.325645e-03</internalNodes><leafValues>-1.329546e-01 6.002470e-02</leafValues></_>
<_><internalNodes>0 -1 146 -3.172868e-02</internalNodes><leafValues>-2.920803e-01 3.105145e-02</leafValues></_>
<_><internalNodes>0 -1 149 3.530369e-03</internalNodes><leafValues>-6.082149e-02 1.239031e-01</leafValues></_>
<_><internalNodes>0 -1 150 -1.358769e-02</internalNodes><leafValues>-4.669923e-01 1.576259e-02</leafValues></_>
<_><internalNodes>0 -1 151 2.098262e-02</internalNodes><leafValues>3.531988e-02 -2.006754e-01</leafValues></_>
<_><internalNodes>0 -1 152 -2.745101e-03</internalNodes><leafValues>6.163266e-02 -1.245996e-01</leafValues></_>
<_><internalNodes>0 -1 153 0.000000e+00</internalNodes><leafValues>7.519442e-02 -9.141132e-02</leafValues></_>
<_><internalNodes>0 -1 154 -3.244418e-03</internalNodes><leafValues>-2.359024e-01 3.532291e-02</leafValues></_>
<_><internalNodes>0 -1 155 2.091445e-03</internalNodes><leafValues>-6.613253e-02 1.081569e-01</leafValues></_>
<_><internalNodes>0 -1 156 -1.986273e-02</internalNodes><leafValues>1.799103e-01 -3.655402e-02</leafValues></_>
<_><internalNodes>0 -1 157 6.100976e-03</internalNodes><leafValues>-6.183174e-02 1.240647e-01</leafValues></_>
<_><internalNodes>0 -1 158 -1.940159e-02</internalNodes><leafValues>-2.764235e-01 3.397494e-02</leafValues></_>
<_><internalNodes>0 -1 159 1.195515e-02</internalNodes><leafValues>1.408224e-02 -4.804270e-01</leafValues></_>
<_><internalNodes>0 -1 160 7.058273e-03</internalNodes><leafValues>3.381521e-02 -2.095754e-01</leafValues></_>
<_><internalNodes>0 -1 161 2.599659e-02</internalNodes><leafValues>-5.498787e-02 1.358696e-01</leafValues></_>
<_><internalNodes>0 -1 162 3.768231e-01</internalNodes><leafValues>1.477182e-02 -4.973770e-01</leafValues></_>
<_><internalNodes>0 -1 163 1.169484e-02</internalNodes><leafValues>1.309084e-02 -4.486070e-01</leafValues></_>
</weakClassifiers></_>
<_><stageThreshold>-8.598874e-01</stageThreshold><weakClassifiers>
<_><internalNodes>0 -1 164 3.245371e-03</internalNodes><leafValues>-3.001589e-01 1.255302e-01</leafValues></_>
<_><internalNodes>0 -1 165 -5.046514e-03</internalNodes><leafValues>1.542253e-01 -1.969586e-01</leafValues></_>
<_><internalNodes>0 -1 166 -4.806875e-03</internalNodes><leafValues>1.283359e-01 -1.876248e-01</leafValues></_>
<_><internalNodes>0 -1 167 -6.142669e-02</internalNodes><leafValues>9.490853e-02 -2.462609e-01</leafValues></_>
<_><internalNodes>0 -1 168 -3.209563e-02</internalNodes><leafValues>1.973649e-01 -1.157695e-01</leafValues></_>
<_><internalNodes>0 -1 169 -3.473031e-04</internalNodes><leafValues>9.543015e-02 -2.140942e-01</leafValues></_>
<_><internalNodes>0 -1 170 -3.922164e-02</internalNodes><leafValues>8.610501e-02 -2.426488e-01</leafValues></_>
<_><internalNodes>0 -1 171 9.068874e-03</internalNodes><leafValues>4.474156e-02 -4.185661e-01</leafValues></_>
<_><internalNodes>0 -1 113 -4.025292e-02</internalNodes><leafValues>-5.294248e-01 3.397520e-02</leafValues></_>
<_><internalNodes>0 -1 173 -3.041144e-03</internalNodes><leafValues>-3.593681e-01 4.786530e-02</leafValues></_>
<_><internalNodes>0 -1 174 -1.387628e-02</internalNodes><leafValues>-3.732892e-01 3.543147e-02</leafValues></_>
<_><internalNodes>0 -1 175 2.726135e-02</internalNodes><leafValues>7.126781e-02 -1.981814e-01</leafValues></_>
<_><internalNodes>0 -1 176 -1.064798e-02</internalNodes><leafValues>-4.643912e-01 3.267116e-02</leafValues></_>
<_><internalNodes>0 -1 177 -2.209337e-03</internalNodes><leafValues>8.524502e-02 -1.540480e-01</leafValues></_>
<_><internalNodes>0 -1 178 -6.301810e-03</internalNodes><leafValues>6.351464e-02 -1.900030e-01</leafValues></_>
<_><internalNodes>0 -1 179 2.194743e-02</internalNodes><leafValues>-6.096649e-02 2.158577e-01</leafValues></_>
<_><internalNodes>0 -1 84 -1.644960e-01</internalNodes><leafValues>3.317165e-01 -4.766722e-02</leafValues></_>
<_><internalNodes>0 -1 181 -3.619518e-02</internalNodes><leafValues>7.393271e-02 -1.706833e-01</leafValues></_>
<_><internalNodes>0 -1 182 2.239478e-02</internalNodes><leafValues>3.590762e-02 -3.305768e-01</leafValues></_>
<_><internalNodes>0 -1 183 1.998702e-02</internalNodes><leafValues>2.798278e-02 -3.856300e-01</leafValues></_>
<_><internalNodes>0 -1 184 -5.483798e-01</internalNodes><leafValues>2.823163e-01 -3.503726e-02</leafValues></_>
<_><internalNodes>0 -1 185 2.671098e-02</internalNodes><leafValues>-3.010210e-02 3.046265e-01</leafValues></_>
<_><internalNodes>0 -1 186 3.197384e-03</internalNodes><leafValues>-9.522773e-02 1.082274e-01</leafValues></_>
<_><internalNodes>0 -1 187 -2.939763e-02</internalNodes><leafValues>-3.764012e-01 2.509756e-02</leafValues></_>
<_><internalNodes>0 -1 188 2.218982e-02</internalNodes><leafValues>2.540221e-02 -3.715043e-01</leafValues></_>
<_><internalNodes>0 -1 189 -1.621932e-02</internalNodes><leafValues>1.118449e-01 -7.727293e-02</leafValues></_>
<_><internalNodes>0 -1 190 6.075157e-02</internalNodes><leafValues>3.424018e-02 -2.787391e-01</leafValues></_>
<_><internalNodes>0 -1 191 -3.336830e-02</internalNodes><leafValues>-5.152165e-01 1.501852e-02</leafValues></_>
<_><internalNodes>0 -1 192 -5.491512e-02</internalNodes><leafValues>-1.311657e-01 6.779428e-02</leafValues></_>
<_><internalNodes>0 -1 193 -1.448095e-02</internalNodes><leafValues>-4.896663e-01 1.583306e-02</leafValues></_>
<_><internalNodes>0 -1 194 -2.041121e-02</internalNodes><leafValues>1.414814e-01 -5.905807e-02</leafValues></_>
<_><internalNodes>0 -1 195 4.378383e-02</internalNodes><leafValues>2.529173e-02 -3.413615e-01</leafValues></_>
<_><internalNodes>0 -1 196 -1.395945e-02</internalNodes><leafValues>1.459124e-01 -5.967509e-02</leafValues></_>
<_><internalNodes>0 -1 197 -2.423497e-02</internalNodes><leafValues>-3.330187e-01 2.657022e-02</leafValues></_>
<_><internalNodes>0 -1 198 1.671281e-02</internalNodes><leafValues>1.640166e-02 -4.873258e-01</leafValues></_>
<_><internalNodes>0 -1 199 2.719604e-01</internalNodes><leafValues>-1.636387e-02 5.426464e-01</leafValues></_>
<_><internalNodes>0 -1 200 -3.446866e-02</internalNodes><leafValues>-2.743130e-01 2.928791e-02</leafValues></_>
<_><internalNodes>0 -1 201 2.120679e-02</internalNodes><leafValues>-2.850161e-02 2.518000e-01</leafValues></_>
<_><internalNodes>0 -1 202 -1.342146e-03</internalNodes><leafValues>9.619526e-02 -7.369547e-02</leafValues></_>
<_><internalNodes>0 -1 203 6.393734e-04</internalNodes><leafValues>4.104465e-02 -1.632079e-01</leafValues></_>
<_><internalNodes>0 -1 204 1.111227e-01</internalNodes><leafValues>-1.837951e-02 4.282209e-01</leafValues></_>
<_><internalNodes>0 -1 205 9.781766e-03</internalNodes><leafValues>3.764785e-02 -2.008411e-01</leafValues></_>
<_><internalNodes>0 -1 206 -8.435670e-03</internalNodes><leafValues>-1.728272e-01 4.161102e-02</leafValues></_>
<_><internalNodes>0 -1 207 5.075349e-03</internalNodes><leafValues>-3.480413e-02 2.085778e-01</leafValues></_>
<_><internalNodes>0 -1 208 -1.078954e-02</internalNodes><leafValues>-4.400954e-01 1.613846e-02</leafValues></_>
<_><internalNodes>0 -1 209 1.333612e-02</internalNodes><leafValues>1.556487e-02 -3.887775e-01</leafValues></_>
<_><internalNodes>0 -1 210 4.060326e-03</internalNodes><leafValues>2.093840e-02 -2.669292e-01</leafValues></_>
<_><internalNodes>0 -1 211 -1.551942e-02</internalNodes><leafValues>-5.375241e-02 1.152486e-01</leafValues></_>
<_><internalNodes>0 -1 212 1.613254e-02</internalNodes><leafValues>-9.399656e-02 8.210607e-02</leafValues></_>
<_><internalNodes>0 -1 141 4.262359e-02</internalNodes><leafValues>-1.400033e-02 5.109881e-01</leafValues></_>
<_><internalNodes>0 -1 214 -1.102034e-02</internalNodes><leafValues>-4.435353e-01 1.564713e-02</leafValues></_>
<_><internalNodes>0 -1 215 -1.770441e-01</internalNodes><leafValues>-1.345801e-01 4.399564e-02</leafValues></_>
<_><internalNodes>0 -1 216 1.851760e-03</internalNodes><leafValues>4.091273e-02 -1.396304e-01</leafValues></_>
<_><internalNodes>0 -1 190 -8.555631e-02</internalNodes><leafValues>-1.282221e-01 4.721213e-02</leafValues></_>
<_><internalNodes>0 -1 218 -9.773201e-04</internalNodes><leafValues>4.122870e-02 -1.537669e-01</leafValues></_>
<_><internalNodes>0 -1 219 4.156920e-03</internalNodes><leafValues>-6.127175e-02 9.929443e-02</leafValues></_>
<_><internalNodes>0 -1 220 -1.401911e-03</internalNodes><leafValues>-1.567241e-01 4.176390e-02</leafValues></_>
<_><internalNodes>0 -1 221 5.286769e-02</internalNodes><leafValues>3.404420e-02 -1.747646e-01</leafValues></_>
<_><internalNodes>0 -1 222 6.077908e-02</internalNodes><leafValues>2.476811e-02 -2.508620e-01</leafValues></_>
<_><internalNodes>0 -1 223 -4.825276e-03</internalNodes><leafValues>-3.340605e-01 1.634013e-02</leafValues></_>
<_><internalNodes>0 -1 224 5.042490e-02</internalNodes><leafValues>2.333411e-02 -2.119614e-01</leafValues></_>
<_><internalNodes>0 -1 225 -4.906635e-01</internalNodes><leafValues>-4.097729e-01 1.268009e-02</leafValues></_>
<_><internalNodes>0 -1 226 1.205155e-02</internalNodes><leafValues>-2.858546e-02 1.815529e-01</leafValues></_>
<_><internalNodes>0 -1 227 -4.240854e-02</internalNodes><leafValues>-3.839610e-01 1.358165e-02</leafValues></_>
<_><internalNodes>0 -1 228 -3.659573e-02</internalNodes><leafValues>2.789445e-01 -1.760586e-02</leafValues></_>
<_><internalNodes>0 -1 229 7.673080e-03</internalNodes><leafValues>1.440395e-02 -3.692250e-01</leafValues></_>
<_><internalNodes>0 -1 230 2.435959e-02</internalNodes><leafValues>-2.228228e-02 2.799586e-01</leafValues></_>
<_><internalNodes>0 -1 231 -1.308252e-01</internalNodes><leafValues>-1.992376e-01 2.878364e-02</leafValues></_>
<_><internalNodes>0 -1 232 3.110908e-03</internalNodes><leafValues>-3.576818e-02 1.415116e-01</leafValues></_>
<_><internalNodes>0 -1 233 -2.373255e-02</internalNodes><leafValues>5.341337e-02 -1.109210e-01</leafValues></_>
<_><internalNodes>0 -1 234 -2.985455e-02</internalNodes><leafValues>1.782873e-01 -2.840080e-02</leafValues></_>
<_><internalNodes>0 -1 235 -6.775124e-03</internalNodes><leafValues>-3.669141e-01 1.343063e-02</leafValues></_>
<_><internalNodes>0 -1 236 -4.723297e-03</internalNodes><leafValues>1.465808e-01 -3.374830e-02</leafValues></_>
<_><internalNodes>0 -1 113 -2.548273e-02</internalNodes><leafValues>-1.417665e-01 3.245410e-02</leafValues></_>
<_><internalNodes>0 -1 238 6.676437e-02</internalNodes><leafValues>4.830544e-02 -9.830117e-02</leafValues></_>
<_><internalNodes>0 -1 239 1.157051e-02</internalNodes><leafValues>-3.569880e-02 1.437369e-01</leafValues></_>
<_><internalNodes>0 -1 240 3.682092e-03</internalNodes><leafValues>-1.000138e-01 5.388752e-02</leafValues></_>
<_><internalNodes>0 -1 188 9.358229e-03</internalNodes><leafValues>3.612384e-02 -1.432328e-01</leafValues></_>
<_><internalNodes>0 -1 242 3.335274e-01</internalNodes><leafValues>-1.681721e-02 3.274232e-01</leafValues></_>
<_><internalNodes>0 -1 243 -1.039049e-02</internalNodes><leafValues>-1.492948e-01 3.368292e-02</leafValues></_>
</weakClassifiers></_>
</stages>
<features>
<_><rects><_>3 3 12 12 -1.</_><_>3 7 12 4 3.</_></rects></_>
<_><rects><_>1 0 15 8 -1.</_><_>1 4 15 4 2.</_></rects></_>
<_><rects><_>0 0 2 5 -1.</_><_>1 0 1 5 2.</_></rects></_>
<_><rects><_>14 0 4 13 -1.</_><_>16 0 2 13 2.</_></rects></_>
<_><rects><_>0 0 16 2 -1.</_><_>0 1 16 1 2.</_></rects></_>
<_><rects><_>1 10 5 2 -1.</_><_>1 11 5 1 2.</_></rects></_>
<_><rects><_>4 0 9 4 -1.</_><_>7 0 3 4 3.</_></rects></_>
<_><rects><_>4 0 9 2 -1.</_><_>4 1 9 1 2.</_></rects></_>
<_><rects><_>4 3 11 12 -1.</_><_>4 7 11 4 3.</_></rects></_>
<_><rects><_>0 8 4 3 -1.</_><_>2 8 2 3 2.</_></rects></_>
<_><rects><_>16 2 2 8 -1.</_><_>17 2 1 8 2.</_></rects></_>
<_><rects><_>0 2 2 6 -1.</_><_>0 5 2 3 2.</_></rects></_>
<_><rects><_>5 0 9 4 -1.</_><_>8 0 3 4 3.</_></rects></_>
<_><rects><_>11 1 7 8 -1.</_><_>11 5 7 4 2.</_></rects></_>
<_><rects><_>3 0 5 2 -1.</_><_>3 1 5 1 2.</_></rects></_>
<_><rects><_>13 8 4 3 -1.</_><_>15 8 2 3 2.</_></rects></_>
<_><rects><_>6 0 6 4 -1.</_><_>9 0 3 4 2.</_></rects></_>
<_><rects><_>0 0 2 6 -1.</_><_>1 0 1 6 2.</_></rects></_>
<_><rects><_>1 6 6 6 -1.</_><_>1 8 6 2 3.</_></rects></_>
<_><rects><_>3 0 5 2 -1.</_><_>3 1 5 1 2.</_></rects></_>
<_><rects><_>0 7 1 8 -1.</_><_>0 11 1 4 2.</_></rects></_>
<_><rects><_>7 0 10 4 -1.</_><_>7 2 10 2 2.</_></rects></_>
<_><rects><_>10 0 3 4 -1.</_><_>10 2 3 2 2.</_></rects></_>
<_><rects><_>11 9 6 6 -1.</_><_>11 11 6 2 3.</_></rects></_>
<_><rects><_>1 9 5 4 -1.</_><_>1 11 5 2 2.</_></rects></_>
<_><rects><_>11 4 7 9 -1.</_><_>11 7 7 3 3.</_></rects></_>
<_><rects><_>3 0 12 7 -1.</_><_>7 0 4 7 3.</_></rects></_>
<_><rects><_>5 13 12 2 -1.</_><_>9 13 4 2 3.</_></rects></_>
<_><rects><_>1 9 4 3 -1.</_><_>3 9 2 3 2.</_></rects></_>
<_><rects><_>16 0 2 8 -1.</_><_>17 0 1 8 2.</_></rects></_>
<_><rects><_>0 2 5 6 -1.</_><_>0 5 5 3 2.</_></rects></_>
<_><rects><_>0 0 2 3 -1.</_><_>1 0 1 3 2.</_></rects></_>
<_><rects><_>7 0 8 4 -1.</_><_>7 2 8 2 2.</_></rects></_>
<_><rects><_>12 8 6 4 -1.</_><_>15 8 3 4 2.</_></rects></_>
<_><rects><_>7 0 11 2 -1.</_><_>7 1 11 1 2.</_></rects></_>
<_><rects><_>7 0 4 9 -1.</_><_>9 0 2 9 2.</_></rects></_>
<_><rects><_>3 0 6 2 -1.</_><_>5 0 2 2 3.</_></rects></_>
<_><rects><_>2 14 9 1 -1.</_><_>5 14 3 1 3.</_></rects></_>
<_><rects><_>1 0 7 4 -1.</_><_>1 2 7 2 2.</_></rects></_>
<_><rects><_>16 2 2 6 -1.</_><_>16 5 2 3 2.</_></rects></_>
<_><rects><_>0 11 4 4 -1.</_><_>0 13 4 2 2.</_></rects></_>
<_><rects><_>3 5 5 9 -1.</_><_>3 8 5 3 3.</_></rects></_>
<_><rects><_>7 0 4 4 -1.</_><_>9 0 2 4 2.</_></rects></_>
<_><rects><_>1 7 15 3 -1.</_><_>6 7 5 3 3.</_></rects></_>
<_><rects><_>6 8 6 7 -1.</_><_>8 8 2 7 3.</_></rects></_>
<_><rects><_>9 0 9 2 -1.</_><_>9 1 9 1 2.</_></rects></_>
<_><rects><_>6 0 9 4 -1.</_><_>9 0 3 4 3.</_></rects></_>
<_><rects><_>17 0 1 15 -1.</_><_>17 5 1 5 3.</_></rects></_>
<_><rects><_>12 9 3 2 -1.</_><_>12 10 3 1 2.</_></rects></_>
<_><rects><_>0 8 1 6 -1.</_><_>0 11 1 3 2.</_></rects></_>
<_><rects><_>0 4 6 7 -1.</_><_>2 4 2 7 3.</_></rects></_>
<_><rects><_>1 0 15 9 -1.</_><_>1 3 15 3 3.</_></rects></_>
<_><rects><_>0 4 8 9 -1.</_><_>0 7 8 3 3.</_></rects></_>
<_><rects><_>11 5 3 9 -1.</_><_>12 8 1 3 9.</_></rects></_>
<_><rects><_>9 0 9 5 -1.</_><_>12 0 3 5 3.</_></rects></_>
<_><rects><_>4 0 8 6 -1.</_><_>8 0 4 6 2.</_></rects></_>
<_><rects><_>0 14 18 1 -1.</_><_>6 14 6 1 3.</_></rects></_>
<_><rects><_>12 9 6 3 -1.</_><_>15 9 3 3 2.</_></rects></_>
<_><rects><_>0 9 6 1 -1.</_><_>3 9 3 1 2.</_></rects></_>
<_><rects><_>3 7 12 4 -1.</_><_>7 7 4 4 3.</_></rects></_>
<_><rects><_>1 0 7 4 -1.</_><_>1 2 7 2 2.</_></rects></_>
<_><rects><_>16 9 1 6 -1.</_><_>16 12 1 3 2.</_></rects></_>
<_><rects><_>14 3 4 9 -1.</_><_>14 6 4 3 3.</_></rects></_>
<_><rects><_>4 0 6 2 -1.</_><_>6 0 2 2 3.</_></rects></_>
<_><rects><_>0 0 2 3 -1.</_><_>1 0 1 3 2.</_></rects></_>
<_><rects><_>0 0 7 2 -1.</_><_>0 1 7 1 2.</_></rects></_>
<_><rects><_>0 8 3 4 -1.</_><_>0 10 3 2 2.</_></rects></_>
<_><rects><_>0 4 2 9 -1.</_><_>0 7 2 3 3.</_></rects></_>
<_><rects><_>4 0 8 3 -1.</_><_>4 1 8 1 3.</_></rects></_>
<_><rects><_>12 12 6 3 -1.</_><_>14 12 2 3 3.</_></rects></_>
<_><rects><_>9 0 9 8 -1.</_><_>9 4 9 4 2.</_></rects></_>
<_><rects><_>16 0 2 6 -1.</_><_>17 0 1 6 2.</_></rects></_>
<_><rects><_>8 0 4 4 -1.</_><_>10 0 2 4 2.</_></rects></_>
<_><rects><_>16 2 1 12 -1.</_><_>16 8 1 6 2.</_></rects></_>
<_><rects><_>0 13 9 1 -1.</_><_>3 13 3 1 3.</_></rects></_>
<_><rects><_>12 9 6 6 -1.</_><_>12 11 6 2 3.</_></rects></_>
<_><rects><_>17 4 1 9 -1.</_><_>17 7 1 3 3.</_></rects></_>
<_><rects><_>9 0 4 4 -1.</_><_>11 0 2 4 2.</_></rects></_>
<_><rects><_>1 9 12 4 -1.</_><_>5 9 4 4 3.</_></rects></_>
<_><rects><_>0 5 6 6 -1.</_><_>2 5 2 6 3.</_></rects></_>
<_><rects><_>0 4 2 10 -1.</_><_>0 9 2 5 2.</_></rects></_>
<_><rects><_>0 9 6 6 -1.</_><_>0 11 6 2 3.</_></rects></_>
<_><rects><_>7 13 5 2 -1.</_><_>7 14 5 1 2.</_></rects></_>
<_><rects><_>0 7 16 6 -1.</_><_>0 10 16 3 2.</_></rects></_>
<_><rects><_>4 0 8 8 -1.</_><_>8 0 4 8 2.</_></rects></_>
<_><rects><_>0 1 9 1 -1.</_><_>3 1 3 1 3.</_></rects></_>
<_><rects><_>0 2 6 4 -1.</_><_>0 4 6 2 2.</_></rects></_>
<_><rects><_>11 7 6 5 -1.</_><_>13 7 2 5 3.</_></rects></_>
<_><rects><_>12 10 6 5 -1.</_><_>15 10 3 5 2.</_></rects></_>
<_><rects><_>3 8 4 2 -1.</_><_>3 9 4 1 2.</_></rects></_>
<_><rects><_>4 0 6 2 -1.</_><_>6 0 2 2 3.</_></rects></_>
<_><rects><_>4 0 9 10 -1.</_><_>4 5 9 5 2.</_></rects></_>
<_><rects><_>7 0 6 5 -1.</_><_>9 0 2 5 3.</_></rects></_>
<_><rects><_>0 2 6 4 -1.</_><_>0 4 6 2 2.</_></rects></_>
<_><rects><_>8 0 7 4 -1.</_><_>8 2 7 2 2.</_></rects></_>
<_><rects><_>11 1 2 4 -1.</_><_>11 3 2 2 2.</_></rects></_>
<_><rects><_>0 3 2 4 -1.</_><_>0 5 2 2 2.</_></rects></_>
<_><rects><_>0 1 18 2 -1.</_><_>6 1 6 2 3.</_></rects></_>
<_><rects><_>0 3 5 8 -1.</_><_>0 7 5 4 2.</_></rects></_>
<_><rects><_>3 11 6 2 -1.</_><_>5 11 2 2 3.</_></rects></_>
<_><rects><_>2 5 13 9 -1.</_><_>2 8 13 3 3.</_></rects></_>
<_><rects><_>14 8 3 4 -1.</_><_>14 10 3 2 2.</_></rects></_>
<_><rects><_>3 8 12 4 -1.</_><_>7 8 4 4 3.</_></rects></_>
<_><rects><_>16 2 2 3 -1.</_><_>17 2 1 3 2.</_></rects></_>
<_><rects><_>0 1 9 3 -1.</_><_>3 1 3 3 3.</_></rects></_>
<_><rects><_>0 5 7 6 -1.</_><_>0 7 7 2 3.</_></rects></_>
<_><rects><_>0 9 6 2 -1.</_><_>3 9 3 2 2.</_></rects></_>
<_><rects><_>5 0 5 2 -1.</_><_>5 1 5 1 2.</_></rects></_>
<_><rects><_>4 0 6 2 -1.</_><_>4 1 6 1 2.</_></rects></_>
<_><rects><_>17 9 1 6 -1.</_><_>17 12 1 3 2.</_></rects></_>
<_><rects><_>11 0 7 10 -1.</_><_>11 5 7 5 2.</_></rects></_>
<_><rects><_>8 2 9 1 -1.</_><_>11 2 3 1 3.</_></rects></_>
<_><rects><_>1 6 1 8 -1.</_><_>1 10 1 4 2.</_></rects></_>
<_><rects><_>0 3 1 12 -1.</_><_>0 7 1 4 3.</_></rects></_>
<_><rects><_>1 0 2 10 -1.</_><_>1 5 2 5 2.</_></rects></_>
<_><rects><_>12 10 3 2 -1.</_><_>12 11 3 1 2.</_></rects></_>
<_><rects><_>16 4 2 10 -1.</_><_>16 9 2 5 2.</_></rects></_>
<_><rects><_>6 0 6 2 -1.</_><_>9 0 3 2 2.</_></rects></_>
<_><rects><_>8 13 9 2 -1.</_><_>11 13 3 2 3.</_></rects></_>
<_><rects><_>9 7 9 6 -1.</_><_>12 7 3 6 3.</_></rects></_>
<_><rects><_>3 0 6 2 -1.</_><_>5 0 2 2 3.</_></rects></_>
<_><rects><_>9 0 7 6 -1.</_><_>9 2 7 2 3.</_></rects></_>
<_><rects><_>14 12 4 3 -1.</_><_>14 13 4 1 3.</_></rects></_>
<_><rects><_>10 0 6 2 -1.</_><_>10 1 6 1 2.</_></rects></_>
<_><rects><_>0 1 18 1 -1.</_><_>6 1 6 1 3.</_></rects></_>
<_><rects><_>0 1 2 5 -1.</_><_>1 1 1 5 2.</_></rects></_>
<_><rects><_>6 13 4 2 -1.</_><_>6 14 4 1 2.</_></rects></_>
<_><rects><_>1 9 4 6 -1.</_><_>1 11 4 2 3.</_></rects></_>
<_><rects><_>0 3 2 12 -1.</_><_>0 9 2 6 2.</_></rects></_>
<_><rects><_>10 8 8 4 -1.</_><_>14 8 4 4 2.</_></rects></_>
<_><rects><_>15 1 3 12 -1.</_><_>15 7 3 6 2.</_></rects></_>
<_><rects><_>0 7 10 7 -1.</_><_>5 7 5 7 2.</_></rects></_>
<_><rects><_>15 0 2 3 -1.</_><_>16 0 1 3 2.</_></rects></_>
<_><rects><_>8 9 10 4 -1.</_><_>13 9 5 4 2.</_></rects></_>
<_><rects><_>1 13 4 2 -1.</_><_>1 14 4 1 2.</_></rects></_>
<_><rects><_>8 2 7 6 -1.</_><_>8 4 7 2 3.</_></rects></_>
<_><rects><_>1 0 14 3 -1.</_><_>1 1 14 1 3.</_></rects></_>
<_><rects><_>1 8 6 4 -1.</_><_>3 8 2 4 3.</_></rects></_>
<_><rects><_>1 8 9 6 -1.</_><_>4 8 3 6 3.</_></rects></_>
<_><rects><_>1 4 6 4 -1.</_><_>3 4 2 4 3.</_></rects></_>
<_><rects><_>0 1 2 5 -1.</_><_>1 1 1 5 2.</_></rects></_>
<_><rects><_>6 1 9 1 -1.</_><_>9 1 3 1 3.</_></rects></_>
<_><rects><_>8 0 4 9 -1.</_><_>10 0 2 9 2.</_></rects></_>
<_><rects><_>14 3 4 4 -1.</_><_>14 5 4 2 2.</_></rects></_>
<_><rects><_>12 1 3 9 -1.</_><_>13 4 1 3 9.</_></rects></_>
<_><rects><_>16 4 2 4 -1.</_><_>16 6 2 2 2.</_></rects></_>
<_><rects><_>0 4 3 4 -1.</_><_>0 6 3 2 2.</_></rects></_>
<_><rects><_>0 6 2 6 -1.</_><_>0 9 2 3 2.</_></rects></_>
<_><rects><_>0 4 3 4 -1.</_><_>0 6 3 2 2.</_></rects></_>
<_><rects><_>16 3 2 3 -1.</_><_>17 3 1 3 2.</_></rects></_>
<_><rects><_>0 9 2 6 -1.</_><_>1 9 1 6 2.</_></rects></_>
<_><rects><_>1 0 4 14 -1.</_><_>3 0 2 14 2.</_></rects></_>
<_><rects><_>1 6 2 6 -1.</_><_>1 8 2 2 3.</_></rects></_>
<_><rects><_>14 12 4 3 -1.</_><_>16 12 2 3 2.</_></rects></_>
<_><rects><_>13 9 4 3 -1.</_><_>15 9 2 3 2.</_></rects></_>
<_><rects><_>8 8 6 2 -1.</_><_>10 8 2 2 3.</_></rects></_>
<_><rects><_>3 6 2 6 -1.</_><_>3 9 2 3 2.</_></rects></_>
<_><rects><_>11 8 2 6 -1.</_><_>11 10 2 2 3.</_></rects></_>
<_><rects><_>7 13 9 2 -1.</_><_>7 14 9 1 2.</_></rects></_>
<_><rects><_>1 0 6 2 -1.</_><_>1 1 6 1 2.</_></rects></_>
<_><rects><_>12 13 6 2 -1.</_><_>12 14 6 1 2.</_></rects></_>
<_><rects><_>0 13 10 2 -1.</_><_>5 13 5 2 2.</_></rects></_>
<_><rects><_>4 7 14 8 -1.</_><_>11 7 7 8 2.</_></rects></_>
<_><rects><_>0 2 9 2 -1.</_><_>0 3 9 1 2.</_></rects></_>
<_><rects><_>2 10 4 2 -1.</_><_>2 11 4 1 2.</_></rects></_>
<_><rects><_>9 9 9 1 -1.</_><_>12 9 3 1 3.</_></rects></_>
<_><rects><_>0 8 9 1 -1.</_><_>3 8 3 1 3.</_></rects></_>
<_><rects><_>6 3 6 8 -1.</_><_>6 7 6 4 2.</_></rects></_>
<_><rects><_>8 0 9 3 -1.</_><_>11 0 3 3 3.</_></rects></_>
<_><rects><_>0 2 2 3 -1.</_><_>1 2 1 3 2.</_></rects></_>
<_><rects><_>12 4 5 9 -1.</_><_>12 7 5 3 3.</_></rects></_>
<_><rects><_>16 11 2 4 -1.</_><_>16 13 2 2 2.</_></rects></_>
<_><rects><_>0 3 1 12 -1.</_><_>0 7 1 4 3.</_></rects></_>
<_><rects><_>2 12 2 3 -1.</_><_>3 12 1 3 2.</_></rects></_>
<_><rects><_>4 13 6 2 -1.</_><_>4 14 6 1 2.</_></rects></_>
<_><rects><_>12 0 6 6 -1.</_><_>14 2 2 2 9.</_></rects></_>
<_><rects><_>7 0 9 2 -1.</_><_>7 1 9 1 2.</_></rects></_>
<_><rects><_>0 2 2 9 -1.</_><_>0 5 2 3 3.</_></rects></_>
<_><rects><_>15 3 3 9 -1.</_><_>15 6 3 3 3.</_></rects></_>
<_><rects><_>6 0 4 3 -1.</_><_>8 0 2 3 2.</_></rects></_>
<_><rects><_>4 0 8 8 -1.</_><_>8 0 4 8 2.</_></rects></_>
<_><rects><_>0 5 6 9 -1.</_><_>2 8 2 3 9.</_></rects></_>
<_><rects><_>0 5 1 10 -1.</_><_>0 10 1 5 2.</_></rects></_>
<_><rects><_>12 1 6 4 -1.</_><_>12 3 6 2 2.</_></rects></_>
<_><rects><_>3 3 10 12 -1.</_><_>3 7 10 4 3.</_></rects></_>
<_><rects><_>8 2 4 3 -1.</_><_>10 2 2 3 2.</_></rects></_>
<_><rects><_>16 1 2 5 -1.</_><_>17 1 1 5 2.</_></rects></_>
<_><rects><_>9 9 6 6 -1.</_><_>11 9 2 6 3.</_></rects></_>
<_><rects><_>17 4 1 10 -1.</_><_>17 9 1 5 2.</_></rects></_>
<_><rects><_>0 2 6 5 -1.</_><_>2 2 2 5 3.</_></rects></_>
<_><rects><_>0 1 6 14 -1.</_><_>3 1 3 14 2.</_></rects></_>
<_><rects><_>12 10 6 5 -1.</_><_>14 10 2 5 3.</_></rects></_>
<_><rects><_>1 8 15 6 -1.</_><_>6 8 5 6 3.</_></rects></_>
<_><rects><_>0 13 6 2 -1.</_><_>2 13 2 2 3.</_></rects></_>
<_><rects><_>10 7 6 6 -1.</_><_>12 7 2 6 3.</_></rects></_>
<_><rects><_>4 9 9 4 -1.</_><_>7 9 3 4 3.</_></rects></_>
<_><rects><_>1 9 6 6 -1.</_><_>3 9 2 6 3.</_></rects></_>
<_><rects><_>1 6 2 6 -1.</_><_>1 9 2 3 2.</_></rects></_>
<_><rects><_>3 0 10 2 -1.</_><_>3 1 10 1 2.</_></rects></_>
<_><rects><_>0 0 15 3 -1.</_><_>5 1 5 1 9.</_></rects></_>
<_><rects><_>0 0 7 4 -1.</_><_>0 2 7 2 2.</_></rects></_>
<_><rects><_>1 4 6 5 -1.</_><_>3 4 2 5 3.</_></rects></_>
<_><rects><_>15 2 3 6 -1.</_><_>16 2 1 6 3.</_></rects></_>
<_><rects><_>9 8 3 3 -1.</_><_>9 9 3 1 3.</_></rects></_>
<_><rects><_>3 6 5 6 -1.</_><_>3 9 5 3 2.</_></rects></_>
<_><rects><_>17 8 1 6 -1.</_><_>17 11 1 3 2.</_></rects></_>
<_><rects><_>6 11 6 4 -1.</_><_>6 13 6 2 2.</_></rects></_>
<_><rects><_>2 9 4 3 -1.</_><_>2 10 4 1 3.</_></rects></_>
<_><rects><_>0 6 3 3 -1.</_><_>0 7 3 1 3.</_></rects></_>
<_><rects><_>15 0 1 12 -1.</_><_>15 6 1 6 2.</_></rects></_>
<_><rects><_>0 4 5 4 -1.</_><_>0 6 5 2 2.</_></rects></_>
<_><rects><_>5 3 9 4 -1.</_><_>5 5 9 2 2.</_></rects></_>
<_><rects><_>12 8 5 4 -1.</_><_>12 10 5 2 2.</_></rects></_>
<_><rects><_>6 1 9 1 -1.</_><_>9 1 3 1 3.</_></rects></_>
<_><rects><_>4 0 9 3 -1.</_><_>4 1 9 1 3.</_></rects></_>
<_><rects><_>3 6 12 6 -1.</_><_>7 8 4 2 9.</_></rects></_>
<_><rects><_>0 0 4 2 -1.</_><_>2 0 2 2 2.</_></rects></_>
<_><rects><_>0 1 6 14 -1.</_><_>3 1 3 14 2.</_></rects></_>
<_><rects><_>0 9 4 2 -1.</_><_>2 9 2 2 2.</_></rects></_>
<_><rects><_>2 8 5 2 -1.</_><_>2 9 5 1 2.</_></rects></_>
<_><rects><_>14 9 2 5 -1.</_><_>15 9 1 5 2.</_></rects></_>
<_><rects><_>10 10 8 5 -1.</_><_>14 10 4 5 2.</_></rects></_>
<_><rects><_>0 0 8 6 -1.</_><_>0 2 8 2 3.</_></rects></_>
<_><rects><_>16 0 2 4 -1.</_><_>17 0 1 4 2.</_></rects></_>
<_><rects><_>0 2 3 12 -1.</_><_>0 8 3 6 2.</_></rects></_>
<_><rects><_>10 0 8 14 -1.</_><_>10 7 8 7 2.</_></rects></_>
<_><rects><_>11 4 6 3 -1.</_><_>13 4 2 3 3.</_></rects></_>
<_><rects><_>13 2 4 12 -1.</_><_>15 2 2 12 2.</_></rects></_>
<_><rects><_>0 6 4 3 -1.</_><_>2 6 2 3 2.</_></rects></_>
<_><rects><_>7 7 3 2 -1.</_><_>7 8 3 1 2.</_></rects></_>
<_><rects><_>5 5 2 6 -1.</_><_>5 8 2 3 2.</_></rects></_>
<_><rects><_>0 0 8 8 -1.</_><_>4 0 4 8 2.</_></rects></_>
<_><rects><_>3 6 4 3 -1.</_><_>3 7 4 1 3.</_></rects></_>
<_><rects><_>0 4 8 4 -1.</_><_>0 6 8 2 2.</_></rects></_>
<_><rects><_>4 1 9 2 -1.</_><_>7 1 3 2 3.</_></rects></_>
<_><rects><_>0 10 3 4 -1.</_><_>1 10 1 4 3.</_></rects></_>
<_><rects><_>0 5 3 5 -1.</_><_>1 5 1 5 3.</_></rects></_>
<_><rects><_>0 3 1 12 -1.</_><_>0 7 1 4 3.</_></rects></_>
<_><rects><_>7 2 10 8 -1.</_><_>12 2 5 8 2.</_></rects></_>
<_><rects><_>7 11 8 1 -1.</_><_>11 11 4 1 2.</_></rects></_>
<_><rects><_>0 9 7 2 -1.</_><_>0 10 7 1 2.</_></rects></_>
<_><rects><_>17 4 1 10 -1.</_><_>17 9 1 5 2.</_></rects></_>
<_><rects><_>2 8 15 6 -1.</_><_>2 11 15 3 2.</_></rects></_>
<_><rects><_>7 7 4 3 -1.</_><_>7 8 4 1 3.</_></rects></_>
</features>
</cascade>
</opencv_storage>
